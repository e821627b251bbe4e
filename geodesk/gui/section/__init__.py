"""All that the editor knows about a soil section. The rest of the window reaches it through SectionKind."""
