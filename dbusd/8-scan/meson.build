scan_sources = files(
  'finding.c',
  'identification.c',
  'order.c',
  'query.c',
  'scan.c',
  'target.c',
)
