version: 1
title: My course
summary: Notes on optimization, with figures that run.
footer: Every run happens on your own device.
# The pages that the top bar takes from the package. Without this line it takes them all.
# tools: [playground, data-lab, teaching]
