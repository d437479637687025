site_name: Optimization
# Instant navigation needs the site's address.
site_url: !ENV [SITE_URL, "https://example.org/optimization/"]
extra_javascript:
  - descent-lab.js
theme:
  name: material
  font: false
  features: [navigation.instant, navigation.expand]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      toggle: { icon: material/weather-night, name: Switch to dark theme }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      toggle: { icon: material/weather-sunny, name: Switch to light theme }
