# conda env create -f environment.yml
name: infillkit
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9.13
  - charset-normalizer>=3.5
  - click>=8.5
  - ipykernel>=7.4
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyterlab>=4.7
  - matplotlib>=3.11
  - mistune>=3.4
  - nbformat>=5.11
  - numpy>=2.4
  - openpyxl>=3.1
  - pandas>=3.1
  - papermill>=2.7
  - pint>=0.25
  - pydantic>=2.14
  - pyzmq>=27.3
  - scipy>=1.17
  - threadpoolctl>=3.8
  - tomli-w>=1.2
  - tqdm>=4.70
  - voila>=0.5.13,<0.6
  - pip
  - pip:
      - scikit-fem>=12.0
      - ziamath>=0.13
      - -e .
