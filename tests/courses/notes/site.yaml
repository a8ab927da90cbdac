version: 1
title: Notes on descent
tools: []
bibliography: references.bib
macros:
  R: '\mathbb{R}'
  inner: '\langle #1, #2 \rangle'
