"""Response histories of a rigid mass on a bearing."""
