- id: ceniky-check
  name: Check Czech energy price lists
  description: Reads electricity and gas price lists and checks their VAT, totals and regulated prices.
  entry: ceniky check
  language: python
  files: (?i)\.(pdf|txt|md|csv|tsv|xlsx?|ods|docx|html?|json|ceniky\.toml)$
  exclude: (?i)(^|/)(\.|readme|licen[cs]e|changelog)
  # ceniky uses every core itself, and one run gives one summary.
  require_serial: true
