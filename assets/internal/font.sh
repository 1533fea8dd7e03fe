#!/bin/sh
# Takes face 0 out of the WenQuanYi collection, since Fyne reads no .ttc.
# Needs the Debian packages fonts-wqy-microhei and python3-fonttools.
set -eu
/usr/bin/python3 - <<'PYTHON'
from fontTools.ttLib import TTFont

collection = "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"
font = TTFont(collection, fontNumber=0, recalcTimestamp=False, recalcBBoxes=False)
# This makes a line of the window's 13-pixel text 16 pixels high. At the font's own
# 15.2, Fyne squeezes 16 rows into 15, which blurs the text and cuts descenders off.
font["hhea"].descent = -600
font.save("wqy-microhei.ttf")
PYTHON
