"""Wind waves on the reservoir, their run-up, and the protection that they call for."""
