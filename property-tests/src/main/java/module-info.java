/** jqwik generators and laws for fuzzing an application's own use of Reprise, and the contract of a store. */
module dev.reprise.testing {
    requires transitive dev.reprise;
    requires transitive dev.reprise.io;
    requires transitive net.jqwik.api;
    requires static org.jspecify;

    exports dev.reprise.testing;

    provides net.jqwik.api.SampleReportingFormat with
            dev.reprise.testing.internal.HistoryFormat;
    provides net.jqwik.api.providers.ArbitraryProvider with
            dev.reprise.testing.internal.DefaultArbitraries;
}
