"""The most that is read: each is well above what a class of 50,000 brings."""

MB = 2**20

FILE_BYTES = 256 * MB
SHEET_BYTES = 1024 * MB  # a workbook, unpacked
ZIP_BYTES = 50_000 * MB  # a zip, unpacked
PACKING = 200  # how many times its own size a zip or a workbook may unpack to, once past 16 MB
FILES = 200_000  # in one folder or zip
ROWS = 3_000_000
COLUMNS = 2_000
CELLS = 40_000_000
FORM_PAGES = 200
