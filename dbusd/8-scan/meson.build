scan_sources = files(
  'finding.c',
  'identification.c',
  'order.c',
  'scan.c',
  'target.c',
)
