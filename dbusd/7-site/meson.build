site_sources = files(
  'change-queue.c',
  'manage.c',
  'reload.c',
  'roster.c',
  'site.c',
)
