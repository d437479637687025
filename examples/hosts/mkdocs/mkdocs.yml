site_name: Optimization
extra_javascript:
  - descent-lab.js
theme:
  name: mkdocs
  # The highlighter would come from a CDN.
  highlightjs: false
