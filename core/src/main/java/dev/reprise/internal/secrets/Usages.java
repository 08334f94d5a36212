package dev.reprise.internal.secrets;

import io.vavr.Lazy;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;

/**
 * Which program or statement takes a credential where, beyond the flags that {@link CredentialNames} knows by name. A row
 * reads like a usage line:
 *
 * <pre>
 * a|b       either word; only a short flag minds its case     ^a        the first word of a command
 * _         any word but a flag                                …         any words of the same command
 * *         any letters                                        $         the end of the command
 * NAME      a credential's name                                USER:     any name, up to that sign
 * SECRET    the credential                                     'SECRET'  only in quotes
 * SECRET?   only if it looks like a password                   SECRET@   up to a host
 * SECRET!   up to a space, since no shell reads it             NOTHING   the word before takes no value
 * SECRET+   with every argument before it                      -p[ ]     with or without the space
 * </pre>
 */
final class Usages {
    private static final String SQL = """
            password|secret|passphrase|key_source|new_password 'SECRET'
            password ( 'SECRET'
            password for _ = 'SECRET'
            password for USER='SECRET'
            password from 'SECRET' to 'SECRET'
            password to 'SECRET'
            identified by SECRET
            identified by password|values 'SECRET'
            identified with|via _ by|as|using 'SECRET'
            by _ replace SECRET
            = _ replace 'SECRET'
            user _ using SECRET
            using _ new SECRET confirm SECRET
            ^create|alter user _ password SECRET
            ^create|alter user _ with|set password SECRET
            ^create|alter|modify user … password = SECRET
            ^attach … key 'SECRET'
            secret_access_key|session_token|access_key_secret|token 'SECRET'
            ^pragma key|rekey = 'SECRET'
            ^pragma key=|rekey='SECRET'
            ^exec|execute|call sp_addlogin|sp_password|sp_setapprole _ , 'SECRET'
            """;

    private static final String DATABASE_CLIENTS = """
            mysql|mysqldump|mysqladmin|mysqlimport|mysqlcheck|mysqlshow|mysqlbinlog|mysqlpump|mysqlslap|mysqlsh … -pSECRET
            mariadb|mariadb-dump|mariadb-admin|mariabackup|xtrabackup|mycli|singlestore|obclient … -pSECRET
            mycli|mydumper|myloader … -p SECRET?
            mysqladmin|mariadb-admin … password SECRET
            mysqlsh … USER:SECRET@
            mysql|mysqldump|mysqladmin|mysqlimport|mysqlcheck|mysqlsh|mariadb|mariadb-dump … -p|--password NOTHING
            trino|presto|mysql_config_editor … --password NOTHING
            psql|pg_dump|pg_dumpall|pg_restore|pg_basebackup|pgcli|createdb|createuser|dropdb|vacuumdb … --password NOTHING
            mongosh|mongo|mongodump|mongorestore|mongoexport|mongoimport|mongostat|mongotop|mongofiles … -p[ ]SECRET
            cqlsh|beeline|sqlline|cypher-shell|couchbase-cli|cbq|cbimport|cbexport|hdbsql|dsbulk|exaplus … -p SECRET
            rabbitmqadmin|influx|arangosh|iotdb|taos|orientdb|ksql|artemis … -p SECRET
            nodetool|sstableloader … -pw SECRET
            sqlcmd|:connect|bcp|osql|isql|tsql|sqsh|mssql-cli|mosquitto_pub|mosquitto_sub|asadm|aql … -P[ ]SECRET
            isql … -p|-pas SECRET?
            isql|iusql _ _ SECRET?
            isql|iusql -v _ _ SECRET
            vsql|ldapsearch|ldapadd|ldapmodify|ldapdelete|ldapwhoami|ldappasswd … -w[ ]SECRET
            ldappasswd|slappasswd … -s|-a SECRET
            nzsql|plink|pscp|putty|dbisql … -pw SECRET
            influx … -t SECRET
            redis-cli|valkey-cli|keydb-cli|redis-benchmark|iredis … -a SECRET
            redis-cli|valkey-cli … auth SECRET $
            redis-cli|valkey-cli … auth _ SECRET $
            ^auth SECRET! $
            ^auth _ SECRET! $
            ^hello|migrate … auth|auth2 _ SECRET
            ^migrate … auth SECRET
            ^login _ 'SECRET'
            addauth digest USER:SECRET
            acl setuser … >SECRET
            sqlplus|sqlcl|rman|expdp|impdp|exp|imp|sqlldr|dgmgrl|adrci … USER/SECRET@
            sqlldr|expdp|impdp|exp|imp … userid=USER/SECRET@
            ^sql|connect|conn|disql USER/SECRET@
            ^connect target|catalog|auxiliary USER/SECRET@
            ^.logon USER,SECRET
            !connect|!open _ _ SECRET!
            rabbitmqctl … add_user|change_password|authenticate_user _ SECRET
            set-initial-password|set-default-admin-password SECRET
            etcdctl … --user[ ]USER:SECRET
            etcdctl … user add USER:SECRET
            """;

    private static final String TOOLS = """
            keytool … -new SECRET
            openssl … -k|-K SECRET
            openssl … -hmac SECRET
            openssl passwd … SECRET $
            htpasswd … -*b* … SECRET $
            mvn|mvnw … -emp|-ep SECRET
            zip|unzip|zipcloak … -P SECRET
            7z|7za|7zz|rar|unrar … -pSECRET
            ssh-keygen … -N|-P SECRET
            security … -p|-P|-w SECRET
            signtool … /p SECRET
            certutil|jmxterm|add-user|jboss-cli|kcadm|pkcs11-tool|sbt-pgp … -p SECRET
            pkcs11-tool|softhsm2-util|yubico-piv-tool … --pin|--so-pin[ ]SECRET
            jenkins-cli.jar … -auth USER:SECRET
            sshpass -p[ ]SECRET
            pk12util … -W|-K SECRET
            snmpwalk|snmpget|snmpset|snmpbulkwalk … -A|-X SECRET
            ipmitool|p4 … -P SECRET
            smbclient|rpcclient|smbmap|net … -U|--user[ ]USER%SECRET
            xfreerdp|schtasks|psexec … /p:|/rp:SECRET
            schtasks|psexec|rdesktop|wmic … /p|/rp|-p SECRET
            lftp … -u USER,SECRET
            nmcli … password|wifi-sec.psk SECRET
            wpa_passphrase _ SECRET
            login _ password SECRET
            login … -p SECRET?
            -u|-username|--user|--username _ -p|-P|-pw SECRET?
            """;

    private static final String CLOUD_AND_HTTP = """
            docker|podman|buildah|skopeo|nerdctl|helm|oras|crane|az|oc|cf|argocd|jf|jfrog|ibmcloud|conan … login … -p[ ]SECRET
            skopeo|podman|buildah … --creds|--src-creds|--dest-creds[ ]USER:SECRET
            cf auth _ SECRET
            vault login|unseal SECRET?
            vault operator unseal SECRET?
            mc alias set _ _ _ SECRET
            mc config host add _ _ _ SECRET
            config|conf|configure|variable|variables|secret|secrets set … NAME SECRET
            config set --secret _ SECRET
            config set _ SECRET --secret
            secret|secrets set … -b|--body|--value[ ]SECRET
            put-parameter … SecureString … --value SECRET
            put-parameter … --value SECRET … SecureString
            ansible-vault encrypt_string 'SECRET'
            ngrok … authtoken|add-authtoken SECRET
            consul … -encrypt[ ]SECRET?
            doctl … -t SECRET
            curl|curlie … -*u|-U[ ]USER:SECRET
            curl|curlie … --user|--proxy-user[ ]USER:SECRET
            curl … -E|--cert USER:SECRET
            http|https|xh|hey|httpie … -a|--auth[ ]USER:SECRET
            http|https|xh … bearer -a|--auth SECRET
            ab … -A|-P USER:SECRET
            git|npm|yarn|pnpm|poetry|bundle|composer … config … NAME SECRET
            npm|yarn|pnpm set NAME SECRET
            poetry|composer config … http-basic.* _ SECRET
            bundle config … USER:SECRET
            twine|poetry|uv … -p SECRET
            nuget|gem … push … -k SECRET?
            nuget … setapikey SECRET
            cargo login SECRET
            """;

    private static final String SHELLS = """
            ^set|setenv|setx NAME SECRET
            ^set|setx -*|--*|/m NAME SECRET
            ^set -*|--* -*|--* NAME SECRET
            ^set-item|set-variable|new-variable … NAME SECRET
            launchctl setenv NAME SECRET
            ^env|arg NAME SECRET
            convertto-securestring 'SECRET'
            convertto-securestring SECRET -asplaintext
            convertto-securestring … -string|-force|-asplaintext SECRET
            net user _ SECRET?
            net user _ SECRET /add
            net use … SECRET? /user:*
            net use … /user:* SECRET
            echo|printf … USER:SECRET | … chpasswd|base64
            echo|printf … SECRET+ | … --password-stdin|--with-token|--stdin|--passphrase-fd|--data-file=-|kinit|passwd
            echo|printf … SECRET+ | sudo … -S
            echo|printf … SECRET+ | docker|podman secret create
            grep|egrep|zgrep|rg|ag|findstr|select-string … password|secret|token NOTHING
            chpasswd <<< USER:SECRET
            sudo -S … <<< SECRET
            --password-stdin|--with-token … <<< SECRET
            """;

    /** A row is compiled when a line first has its first word. */
    private static final Map<String, List<Lazy<Usage>>> BY_FIRST_WORD =
            index(SQL + DATABASE_CLIENTS + TOOLS + CLOUD_AND_HTTP + SHELLS);

    private Usages() {}

    static List<Usage> startingWith(String program) {
        return BY_FIRST_WORD.getOrDefault(program, List.empty()).map(Lazy::get);
    }

    private static Map<String, List<Lazy<Usage>>> index(String table) {
        var index = new HashMap<String, List<Lazy<Usage>>>();
        for (String row : table.split("\n", 0)) {
            boolean startsCommand = row.startsWith("^");
            String rest = row.substring(row.indexOf(' '));
            List<Lazy<Usage>> usages = spellings(rest).map(each -> Lazy.of(() -> Usage.parse(startsCommand, each)));
            for (String first :
                    row.substring(startsCommand ? 1 : 0, row.indexOf(' ')).split("\\|", -1)) {
                index.merge(first, usages, List::appendAll);
            }
        }
        return Map.copyOf(index);
    }

    /** A long flag is joined to its value by an equals sign. */
    private static List<String> spellings(String row) {
        return row.contains("[ ]")
                ? List.of(
                        row.replace("[ ]", " "),
                        row.replaceAll("(?<![\\w*])-[\\w-]{2,}+(?=\\S*\\[ ])", "$0=")
                                .replace("[ ]", ""))
                : List.of(row);
    }
}
