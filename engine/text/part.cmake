# The default font. Liberation 2 is under the SIL Open Font Licence.
set(font_folders /usr/share/fonts/truetype/liberation2 /usr/share/fonts/truetype/liberation
  /usr/share/fonts/liberation /usr/share/fonts/liberation-sans /usr/share/fonts/liberation-mono)
find_file(WINDLASS_BOLD_SANS_FONT LiberationSans-Bold.ttf PATHS ${font_folders} REQUIRED)
find_file(WINDLASS_MONOSPACED_FONT LiberationMono-Regular.ttf PATHS ${font_folders} REQUIRED)
windlass_embed(windlass_engine sans_font ${WINDLASS_BOLD_SANS_FONT})
windlass_embed(windlass_engine monospaced_font ${WINDLASS_MONOSPACED_FONT})
