site_name: Stability register
docs_dir: site
site_dir: build/site
use_directory_urls: false # so that it opens straight from disk
theme:
  name: stability-register
plugins:
  - stability-register:
      archive: site/archive
      drafts: vessels
