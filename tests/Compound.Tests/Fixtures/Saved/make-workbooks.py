"""Writes made-up claims as common programs save them. Run in this folder; needs pandas, XlsxWriter, xlwt and LibreOffice."""
import shutil
import subprocess
import tempfile
from datetime import date

import pandas as pd
import xlwt

claims = pd.DataFrame(
    {"Line": ["Motor"] * 3 + ["Fire"] * 2, "Year": [2020, 2020, 2021, 2020, 2021], "Id": list("abcde"), "Paid": [10.5, 20, 40, 80, 160]}
)

with pd.ExcelWriter("xlsxwriter.xlsx", engine="xlsxwriter", engine_kwargs={"options": {"date_1904": True}}) as writer:
    claims.set_index(["Line", "Year", "Id"]).to_excel(writer, sheet_name="grouped")
    claims.groupby(["Line", "Year"]).agg({"Paid": ["sum", "count"]}).to_excel(writer, sheet_name="summary")
    claims.pivot_table(index="Line", columns="Year", values="Paid", aggfunc=["sum", "max"]).to_excel(writer, sheet_name="pivot")
    claims.pivot_table(index="Line", values="Paid", aggfunc="sum", margins=True).to_excel(writer, sheet_name="margins")

    def sheet(name, rows, *merges):
        page = writer.book.add_worksheet(name)
        for cells in merges:
            page.merge_range(cells, "")
        for number, row in enumerate(rows):
            page.write_row(number, 0, row)
        return page

    sheet(
        "stacked",
        [["Claims by year"], ["Id", 2020, None, 2021], [None, "Paid", "Reserve", "Paid", "Reserve"], ["a", 1, 2, 3, 4], ["b", 5, 6, 7, 8]],
        "A1:E1", "A2:A3", "B2:C2", "D2:E2",
    )
    sheet(
        "divided",
        [["Id", "Line", "Cause", "Amount"], [None, None, None, "Paid", "Reserve"], ["a", "Fire", "x", 1, 2], ["b", "Motor", "y", 5, 6]],
        "A1:A2", "B1:B2", "C1:C2", "D1:E1",
    )
    sheet("names", [["Name", None, "Paid"], ["Ann", "Lee"], ["Bo", "Ng", 5], ["Cy", "Wu", 7]], "A1:B1")
    sheet("units", [["Id", "Paid"], [None, "(EUR)"], ["a", 1], ["b", 5]], "A1:A2")
    sheet("wide", [["Id", "Paid", None, "Fee"], ["a", 1, None, 2], ["b", 5, None, 6]], "B1:C1", "B2:C2", "B3:C3")
    sheet("tall", [["Id", "Paid"], ["a", 1], [], ["b", 5], []], "A2:A3", "B2:B3", "A4:A5", "B4:B5")
    sheet(
        "subtotals",
        [["Line", "Id", "Paid"], ["Motor", "a", 10], [None, "b", 20], [None, "Total", 30]]
        + [["Fire", "c", 45], [None, "d", 80], [None, "Total", 125]],
        "A2:A4", "A5:A7",
    )
    sheet("hidden", [["Id", "Paid"], ["a", 1], ["b", 5], ["c", 7]]).set_row(2, options={"hidden": True})
    sheet("formulas", [["Gross", "Net"], [30, "=A2-10"], [50, "=A3-10"]])
    sheet("total", [["Id", "Paid"], ["a", 1], ["b", 5], ["Total", "=SUM(B2:B3)"]])
    page = sheet("formats", [["Date", "Magenta", "Kroner", "Days"]])
    codes = ["[$-409]d\\-mmm\\-yy;@", "[Magenta]0.00", "#,##0\\ [$kr-406];[Red]\\-#,##0", '0 "days"']
    for number, row in enumerate([[date(2020, 1, 15), 289203891.23, 5, 7], [date(1999, 12, 31), 87.23, 6, 8]], 1):
        for column, (value, code) in enumerate(zip(row, codes)):
            page.write(number, column, value, writer.book.add_format({"num_format": code}))

book = xlwt.Workbook()
page = book.add_sheet("formulas")
for number, row in enumerate([["Gross", "Net"], [30, xlwt.Formula("A2-10")], [50, xlwt.Formula("A3-10")]]):
    for column, value in enumerate(row):
        page.write(number, column, value)
book.save("xlwt.xls")

with tempfile.TemporaryDirectory() as folder:
    for kind in ["xlsx", "xls", "ods"]:
        convert = ["soffice", f"-env:UserInstallation=file://{folder}", "--headless", "--convert-to", kind, "--outdir", folder]
        subprocess.run([*convert, "xlsxwriter.xlsx"], check=True)
        shutil.move(f"{folder}/xlsxwriter.{kind}", f"libreoffice.{kind}")
