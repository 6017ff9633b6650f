"""A workbook's sheets, whether it is xlsx, ods or xls."""

import io
import zipfile

from vibexam.errors import InputError

from . import limits
from .files import check_packing
from .ods import read_ods
from .sheets import Sheet
from .xls import read_xls
from .xlsx import read_xlsx

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ODS = b"application/vnd.oasis.opendocument.spreadsheet"


def is_workbook(data: bytes) -> bool:
    """Whether the file is packed as workbooks are."""
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_sheets(data: bytes) -> dict[str, Sheet]:
    """Each sheet by its name, hidden sheets last."""
    try:
        if data.startswith(_OLD_OFFICE):
            return read_xls(data)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_packing(archive, limits.SHEET_BYTES)
            if "xl/workbook.xml" in archive.namelist():
                return read_xlsx(archive, data)
            if "mimetype" in archive.namelist() and archive.read("mimetype").startswith(_ODS):
                return read_ods(archive)
        raise InputError("this is not a table. Give CSV, TSV, xlsx, ods, xls or a filled PDF form.")
    except (InputError, ImportError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # calamine's panics are not Exceptions
        raise InputError(
            "the workbook is damaged, has a password or is another kind of Office file. "
            "Open it, and save it as plain xlsx or CSV."
        ) from error
