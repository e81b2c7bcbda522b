format: jb-book
root: book/index
parts:
  - caption: The paper
    numbered: 1  # chapters only, since section numbers would be taken for the paper's
    chapters:
      - file: book/01_leaders_and_followers
      - file: book/02_formulation
      - file: book/03_memberships
      - file: book/04_double_strings
      - file: book/05_selection
      - file: book/06_crossover_and_mutation
      - file: book/07_nested_ga
        sections:
          - file: book/07_nested_ga_in_the_module
      - file: book/08_experiment
  - caption: Beyond the paper
    numbered: 1
    chapters:
      - file: book/09_true_optimum
      - file: book/10_replication
      - file: book/11_verified_ga
      - file: book/12_cost_and_scale
      - file: book/13_your_own_problem
  - caption: Appendices
    chapters:
      - file: book/notation
      - file: book/readings
      - file: book/open_questions
      - file: book/code_map
      - file: book/api
      - file: book/source
      - file: book/reproducing
      - file: book/maintaining
      - file: book/references
