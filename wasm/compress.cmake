# Pages carry the module inside a script, where xz makes it a quarter smaller than a server's gzip could.
file(ARCHIVE_CREATE OUTPUT "${MODULE}.xz" PATHS "${MODULE}"
  FORMAT raw COMPRESSION XZ COMPRESSION_LEVEL 6)
