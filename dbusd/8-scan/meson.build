scan_sources = files(
  'advice.c',
  'configured.c',
  'finding.c',
  'identification.c',
  'line-scan.c',
  'order.c',
  'overheard.c',
  'probes.c',
  'rates.c',
  'rounds.c',
  'scan.c',
  'target.c',
)
