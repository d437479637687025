version: 1
project:
  title: Optimization
site:
  template: book-theme
