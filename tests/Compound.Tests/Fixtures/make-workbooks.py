"""Writes the workbook fixtures from made-up data. Run in this folder; needs openpyxl and xlwt."""
from datetime import date

import openpyxl
import xlwt

SHEETS = {
    "Notes": [["Made-up claims for tests"]],
    "Claims": [
        ["Claims export"],
        [],
        ["Id", "Date of loss", "Paid"],
        ["A", date(2020, 1, 31), 20.7],
        ["B", date(2020, 4, 3), 289203891],
        ["C", date(2020, 4, 30), "1,234.50"],
        ["D", date(2020, 5, 1), 1.234],
        ["Total", None, 289205147.434],
    ],
    "Counts": [["claims", "policies"], [0, 90], [1, 8], ["2+", 2]],
}

book = openpyxl.Workbook()
book.remove(book.active)
for name, rows in SHEETS.items():
    sheet = book.create_sheet(name)
    for row in rows:
        sheet.append(row)
book.save("claims.xlsx")

book = xlwt.Workbook()
day = xlwt.easyxf(num_format_str="dd/mm/yyyy")
for name, rows in SHEETS.items():
    sheet = book.add_sheet(name)
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            if value is not None:
                sheet.write(r, c, value, day if isinstance(value, date) else xlwt.Style.default_style)
book.save("claims.xls")
