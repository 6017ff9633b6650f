"""The PDF writer: elements become boxes, boxes fill pages, and pages are painted on a canvas."""
