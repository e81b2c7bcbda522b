"""A new Python environment, offline and in a moment, that has only named packages."""

import sysconfig
import venv
import zipfile
from importlib.metadata import distribution
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

# Putting our whole folder on the new Python's path would lend it every package.
FINDER = """import sys
from importlib.machinery import PathFinder

FOLDERS = {folders!r}

class Lender:
    @staticmethod
    def find_spec(name, path=None, target=None):
        if name in FOLDERS:
            return PathFinder.find_spec(name, [FOLDERS[name]])

sys.meta_path.append(Lender)
"""
WHEEL = "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def with_all_they_need(requirements):
    """Our installed distributions that pip would bring for these requirements."""
    found = {}
    unread = list(map(Requirement, requirements))
    while unread:
        requirement = unread.pop()
        name = canonicalize_name(requirement.name)
        for extra in "", *requirement.extras:
            if (name, extra) not in found:
                found[name, extra] = distribution(name)
                unread.extend(needs_of(found[name, extra], extra))
    return [package for (_, extra), package in found.items() if not extra]


def needs_of(package, extra):
    for need in map(Requirement, package.requires or []):
        if need.marker is None or need.marker.evaluate({"extra": extra}):
            yield need


def new_environment(home, requirements):
    """Make it, and return its Python and its folder of packages."""
    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    site_packages = Path(paths["purelib"])
    folders = {}
    for package in with_all_they_need(requirements):
        for file in package.files:
            module = file.parts[0].partition(".")[0]
            folders[module] = str(package.locate_file(""))
        copy_metadata(package, site_packages)
    (site_packages / "lender.py").write_text(FINDER.format(folders=folders), "utf-8")
    (site_packages / "lender.pth").write_text("import lender")
    return Path(paths["scripts"], "python"), site_packages


def copy_metadata(package, site_packages):
    """The metadata tells pip that a package is installed, and lists its plug-ins."""
    stem = package.name.replace("-", "_")
    folder = site_packages / f"{stem}-{package.version}.dist-info"
    folder.mkdir()
    for name in "METADATA", "entry_points.txt":
        (folder / name).write_text(package.read_text(name) or "", "utf-8")


def write_stand_in(folder, name, version):
    """Write a wheel whose module has nothing but its version, and return its path."""
    info = f"{name}-{version}.dist-info"
    metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
    files = {
        f"{name}.py": f"__version__ = {version!r}",
        f"{info}/METADATA": metadata,
        f"{info}/WHEEL": WHEEL,
    }
    names = [*files, f"{info}/RECORD"]
    files[f"{info}/RECORD"] = "".join(f"{each},,\n" for each in names)
    path = folder / f"{name}-{version}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for each, text in files.items():
            wheel.writestr(each, text)
    return path
