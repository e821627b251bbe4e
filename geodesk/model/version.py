"""The program's version and the newest file format it reads."""

VERSION = "0.1.0"
FORMAT = 1
