scan_sources = files(
  'finding.c',
  'interview.c',
  'order.c',
  'scan.c',
  'sweep.c',
)
