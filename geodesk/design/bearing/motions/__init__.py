"""Ground motions: the sheet's records, the synthetic one, and their response spectra."""
