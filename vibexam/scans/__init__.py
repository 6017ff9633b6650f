"""Scanned answer sheets: page image → registered page → cells → likely readings. It knows no key."""
