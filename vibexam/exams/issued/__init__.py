"""Papers that are already issued, beside templates and exam files that have since changed."""
