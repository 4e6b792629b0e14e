# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings for the manual. "make docs" builds it in build/html."""
import re
from pathlib import Path

_dkms = (Path(__file__).resolve().parent.parent / "dkms.conf").read_text()

project = "baset1"
release = re.search(r'^PACKAGE_VERSION="?([^"\n]+)', _dkms, re.MULTILINE)[1]

# Literal blocks hold commands and their output, and "--" starts an option.
highlight_language = "none"
smartquotes = False

html_show_copyright = False
html_theme_options = {"page_width": "1100px", "sidebar_width": "260px"}
