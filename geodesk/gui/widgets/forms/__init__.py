"""Forms made from what the fields of a record declare."""
