"""An instructor's own templates: finding them again, and the slips in their code."""
