project = "Optimization"
extensions = ["myst_parser", "descent_lab.sphinx"]
