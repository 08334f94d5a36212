/** jqwik generators and laws for fuzzing an application's own use of Reprise. */
module dev.reprise.testing {
    requires transitive dev.reprise;
    requires transitive net.jqwik.api;

    exports dev.reprise.testing;

    provides net.jqwik.api.SampleReportingFormat with
            dev.reprise.testing.internal.HistoryFormat;
}
