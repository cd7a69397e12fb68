report_sources = files(
  'agenda.c',
  'survey.c',
)
