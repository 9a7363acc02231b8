# conda env create -f environment.yml
name: infillkit
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9.13
  - charset-normalizer>=3.4
  - click>=8.1.7
  - ipykernel>=6.29.5
  - ipython>=8.29
  - ipywidgets>=8.1.5
  - jinja2>=3.1.4
  - jupyter_client>=8.6.3
  - jupyter_core>=5.7.2
  - jupyterlab>=4.3
  - matplotlib>=3.9.2
  - mistune>=3.0.2
  - nbformat>=5.10.4
  - numpy>=2.1
  - openpyxl>=3.1.5
  - pandas>=2.2.3
  - papermill>=2.6
  - pint>=0.24.4
  - portalocker>=3.0
  - pydantic>=2.10
  - pydantic-core>=2.27
  - pyzmq>=26.2
  - scipy>=1.14.1
  - threadpoolctl>=3.5
  - tomli-w>=1.1
  - tornado>=6.4.2
  - tqdm>=4.67
  - traitlets>=5.14.3
  - voila>=0.5.8,<0.6
  - pip
  - pip:
      - scikit-fem>=10.0.2
      - ziamath>=0.11
      - -e .
