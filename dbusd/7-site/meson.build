site_sources = files(
  'change-queue.c',
  'lines.c',
  'manage.c',
  'reload.c',
  'roster.c',
  'site.c',
)
