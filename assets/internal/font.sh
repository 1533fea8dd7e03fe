#!/bin/sh
# Takes face 0 out of the WenQuanYi collection, since Fyne reads no .ttc.
# Needs the Debian packages fonts-wqy-microhei and python3-fonttools.
set -eu
/usr/bin/python3 - <<'PYTHON'
from fontTools.ttLib import TTFont

collection = "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"
TTFont(collection, fontNumber=0, recalcTimestamp=False).save("wqy-microhei.ttf")
PYTHON
