"""Tables in and out: CSV, XLSX, and typed or pasted points."""
