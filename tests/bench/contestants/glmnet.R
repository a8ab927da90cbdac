# glmnet's lasso path. Its lambda is half of ours.

suppressMessages(library(glmnet))
glmnet.control(fdev = 0, devmax = 1) # or it would end the path early

# A job's fields have distinct names and plain values, so this spares a JSON package.
field <- function(job, name) sub(sprintf('.*"%s":("([^"]*)"|([^,}]*)).*', name), "\\2\\3", job)

jobs <- file("stdin", "r")
cat(sprintf("glmnet %s\n", format(packageVersion("glmnet"))))
while (length(job <- readLines(jobs, 1)) > 0) {
  read <- function(name) {
    path <- file.path(field(job, "folder"), name)
    readBin(path, "double", file.size(path) / 8)
  }
  X <- matrix(read("X"), as.integer(field(job, "rows")))
  y <- read("y")
  lambda <- read("lambdas") / 2
  threshold <- as.numeric(field(job, "threshold"))
  took <- 1000 * system.time(
    fit <- glmnet(X, y, lambda = lambda, thresh = threshold, maxit = 1e9,
                  standardize = FALSE, intercept = FALSE)
  )
  rows <- apply(as.matrix(fit$beta), 2, function(w) paste(sprintf("%.17g", w), collapse = ","))
  cat(sprintf('{"wall":%f,"cpu":%f,"answer":{"path":{"weights":[[%s]]}}}\n',
              took[3], took[1] + took[2], paste(rows, collapse = "],[")))
}
