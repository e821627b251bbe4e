"""Small earth dams: waves, the section and its rules, protection, seepage, slopes and quantities."""
