channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pytorch-cpu=2.10
  - numpy=2.5
  - py-opencv=4.13=headless*
  - pillow=12.3
  - shapely=2.2
  - fonts-conda-forge=1
  - ruff=0.16
  - mypy=1.20
  - pytest
