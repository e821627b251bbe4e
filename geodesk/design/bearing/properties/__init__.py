"""A bearing's design displacement, and the cycle at which its properties are given."""
