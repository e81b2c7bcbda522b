"""Print the built book as one PDF, with Chromium, Chrome or Edge."""

import io
import os
import shutil
import sys
import tempfile
from itertools import product
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit

from .kernels import ROOT
from .printing import FRONT_PAGE, whole_book
from .publishing import PDF_NAME, link_pdf

COMMANDS = "chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge"
MAC_FOLDERS = "/Applications", "~/Applications"
MAC_APPS = "Chromium", "Google Chrome", "Microsoft Edge"
WINDOWS_FOLDERS = "PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"
WINDOWS_PROGRAMS = (
    "Chromium/Application/chrome.exe",
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
)
MOST_PRINTS = 6  # two or three are usual
TEXT_WIDTH = 642  # CSS pixels between the margins of an A4 page
FOOTER = """<div style="width: 100%; margin-bottom: 5mm; text-align: center;
    font: 9pt serif"><span class="pageNumber"></span></div>"""

SET_MATHS = """async () => {
    await MathJax.startup.promise;
    document.body.getBoundingClientRect();  // a layout, so that the fonts are requested
    await document.fonts.ready;
}"""
# Paper does not scroll, so what is too wide is made smaller.
SHRINK_TO_FIT = """() => {
    for (const block of document.querySelectorAll("table, div.math")) {
        const right = document.body.getBoundingClientRect().right;
        const room = right - block.getBoundingClientRect().left;
        if (block.scrollWidth > room + 1) {
            block.style.zoom = 0.98 * room / block.scrollWidth;
        }
    }
}"""
CHAPTER_TITLES = """() => [...document.querySelectorAll(".contents a")].map(
    link => [link.hash.slice(1), link.firstChild.textContent]
)"""
NUMBER_LINKS = """pages => document.querySelectorAll("a > .page").forEach(
    blank => blank.textContent = pages[blank.parentNode.hash.slice(1)] ?? "00"
)"""


def find_chromium() -> str | None:
    """The browser that CHROME_PATH names, or else the first in a usual place."""
    if named := os.environ.get("CHROME_PATH"):
        return shutil.which(os.path.expanduser(named))
    places = list(COMMANDS)
    for folder, app in product(map(os.path.expanduser, MAC_FOLDERS), MAC_APPS):
        places.append(f"{folder}/{app}.app/Contents/MacOS/{app}")
    for folder in filter(None, map(os.environ.get, WINDOWS_FOLDERS)):
        places += [f"{folder}/{program}" for program in WINDOWS_PROGRAMS]
    return next(filter(None, map(shutil.which, places)), None)


def lay_out(browser: Browser, site: Path) -> Page:
    """The whole book in one tab, as wide as the printed text."""
    page = browser.new_page(viewport={"width": TEXT_WIDTH, "height": 1000})
    page.emulate_media(media="print")
    with tempfile.TemporaryDirectory() as folder:
        document = Path(folder, "book.html")
        document.write_text(whole_book(site), "utf-8")
        page.goto(document.as_uri(), timeout=0)
    page.evaluate(SET_MATHS)
    page.evaluate(SHRINK_TO_FIT)
    return page


def print_once(page: Page) -> PdfReader:
    printed = page.pdf(
        format="A4",
        margin={"top": "20mm", "right": "20mm", "bottom": "22mm", "left": "20mm"},
        print_background=True,
        display_header_footer=True,
        header_template="<span></span>",
        footer_template=FOOTER,
    )
    return PdfReader(io.BytesIO(printed))


def page_numbers(reader: PdfReader) -> dict[str, int]:
    """The page of each anchor that something links to, counted from 1."""
    numbers = {}
    for name, destination in reader.named_destinations.items():
        index = reader.get_destination_page_number(destination)
        if index is not None:
            numbers[str(name).removeprefix("/")] = index + 1
    return numbers


def print_book(page: Page, site: Path) -> None:
    """Put the PDF beside the pages, and a link to it on the front page."""
    # Only a print tells where things fall, and the numbers may then move them.
    numbers: dict[str, int] = {}
    for _ in range(MOST_PRINTS):
        page.evaluate(NUMBER_LINKS, numbers)
        printed = print_once(page)
        if page_numbers(printed) == numbers:
            break
        numbers = page_numbers(printed)
    book = PdfWriter(clone_from=printed)
    # Chromium's own bookmarks need a tagged PDF, which is five times the size.
    for name, title in page.evaluate(CHAPTER_TITLES):
        height = Fit.xyz(top=printed.named_destinations[f"/{name}"].top)
        book.add_outline_item(title=title, page_number=numbers[name] - 1, fit=height)
    # Google Scholar accepts a PDF only in the folder of the page that names it.
    pdf = site / "book" / PDF_NAME
    book.write(pdf)
    shutil.copy(pdf, site)  # people have links to this older address
    link_pdf(site / "book" / f"{FRONT_PAGE}.html")


def main(site: Path) -> None:
    if not (site / "book" / f"{FRONT_PAGE}.html").exists():
        sys.exit(f"There is no built book in {site}. Run `make read` first.")
    chromium = find_chromium()
    if chromium is None:
        place = os.environ.get("CHROME_PATH") or "the usual places"
        mend = "Give the program's path: make pdf CHROME_PATH=..."
        sys.exit(f"Found no Chromium, Chrome or Edge in {place}. {mend}")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        print_book(lay_out(browser, site), site)
    print(f"Wrote {site / 'book' / PDF_NAME}")


if __name__ == "__main__":
    main(ROOT / "_build" / "html")
