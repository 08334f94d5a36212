package dev.reprise.compatibility;

/** How one test ended. Each case of a parameterized test has its own name, so a row excuses no other case. */
record Result(Status status, String test) {
    enum Status {
        SUCCESSFUL,
        ABORTED,
        FAILED
    }

    static Result parse(String line) {
        String[] fields = line.split(" ", 2);
        return new Result(Status.valueOf(fields[0]), fields[1]);
    }

    String toLine() {
        return status + " " + test;
    }
}
