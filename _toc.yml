format: jb-book
root: book/index
parts:
  - caption: The paper
    chapters:
      - glob: notebooks/*
  - caption: Look it up
    chapters:
      - glob: book/*
