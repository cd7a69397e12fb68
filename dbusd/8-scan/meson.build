scan_sources = files(
  'advice.c',
  'configured.c',
  'finding.c',
  'identification.c',
  'order.c',
  'rates.c',
  'scan.c',
  'target.c',
)
