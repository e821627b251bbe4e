"""The write-up of each analysis of a bearing."""
