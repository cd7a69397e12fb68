site_verb_sources = files('manage.c')
