"""Writes the sample workbooks, with the same cells from three libraries."""

from datetime import date, datetime, time

import openpyxl
import xlsxwriter
import xlwt

FORMATS = ["yyyy-mm-dd hh:mm", "dd/mm/yyyy", "h:mm:ss", "[h]:mm:ss", "0.0", "0%", "General"]
ROWS = {
    0: ["stamp", "day", "clock", "elapsed", "x", "n1", 'a "note"\nin two lines'],
    2: [datetime(2026, 3, 4, 23, 59, 59, 250000), date(2026, 3, 4), time(23, 59, 59), 1.5, 1.234, 0.57, "a\tb"],
    3: [datetime(2026, 3, 5), date(2026, 3, 5), time(0, 0, 0), 1 / 86400, 0.333333333333333, 1.005],
}
CELLS = [(r, c, value, FORMATS[c]) for r, row in ROWS.items() for c, value in enumerate(row)]

book = openpyxl.Workbook()
book.active.title = "Empty"
sheet = book.create_sheet("Log")
for r, c, value, code in CELLS:
    sheet.cell(r + 1, c + 1, value).number_format = code
book.save("openpyxl.xlsx")

with xlsxwriter.Workbook("xlsxwriter-1904.xlsx", {"date_1904": True}) as book:
    book.add_worksheet("Empty")
    sheet = book.add_worksheet("Log")
    for r, c, value, code in CELLS:
        sheet.write(r, c, value, book.add_format({"num_format": code}))

book = xlwt.Workbook()
book.add_sheet("Empty")
sheet = book.add_sheet("Log")
for r, c, value, code in CELLS:
    sheet.write(r, c, value, xlwt.easyxf(num_format_str=code))
book.save("xlwt.xls")
