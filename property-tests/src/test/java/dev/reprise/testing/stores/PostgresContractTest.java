package dev.reprise.testing.stores;

import dev.reprise.testing.support.Postgres;

class PostgresContractTest extends AnyStoreTests {
    @Override
    protected String newAddress() throws Exception {
        return Postgres.shared().newDatabase();
    }
}
