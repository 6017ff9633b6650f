"""The authoring kit: a question is a worksheet, and everything else is that worksheet replayed."""
