package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines on either side of a rule's border. Every value is made up. */
class SecretEdgesTest {
    /** «» marks what is masked, and ⏎ is a line feed. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            env["PASSWORD"] = "«made»"
            password := "«made»"
            password := made
            :password => "«made»"
            password=«>"made"»
            alias token=made
            export PASSWORD=
            docker run -e "PASSWORD=«made up»" app
            docker run -e "PASSWORD='«made up»'" app
            docker run -e "PASSWORD=$FROM vault" app
            Server=db;Password=«made up»;User=app
            connect "Server=db; Password=«made up»; User=app"
            password=«made up» user=app
            PASSWORD=«made» up
            password= made
            password = «m4deUp9 too»
            if password == m4deUp9
            x; password = «m4deUp9» too
            connect(password=made)
            echo (password=«made»)
            echo $(password=«made»)
            f (password=«made»)
            [PSCredential]::new("app", "«made»")
            Credentials[Basic]("app", "«made»")
            get(url, auth=("app", "«made»"))
            insert into t (`name`, `password`) values ('app', '«made»')
            insert into t ([name], [password]) values ('app', '«made»')
            check("made".toCharArray())
            store.load(in, "«made»".toCharArray())
            password("«made»")
            token("made")
            setToken("«made»")
            checkPassword("app", "made")
            put(PASSWORD, "«made»")
            put(password, "made")
            - password: «made»
            + password: made
            { password: made }
            password:⏎made
            password: «m4deUp9 too»⏎user: app
            scp host:/token:m4deUp9 .
            echo $token:m4deUp9
            net use /password:«made»
            <a:password>«made»</a:password>
            <password>made</other>
            login --password «made»&& ls
            login --password «made»||ls
            login --password «made&up»
            login --password «made»& ls
            login --password «made»;user=app
            password = '«made' || 'up»'
            password = '«made' + 'up»'
            password = '«made»' | 'up'
            login --password «'made'@up» x
            login --password '«made»'@ x
            f(password="«made»".strip())
            f(password="«made»"+up)
            x = {password: "«made»".length}
            f(password=«m4deUp9»,user=app)
            f(password=«m4de,Up9»)
            f(password=«m4deUp9», app)
            sh -c 'login --password ''«made up»'' x'
            sh -c "login --password \\"«made up»\\" x"
            sh -c $'login --password \\'«made up»\\' x'
            run -c "login --password `"«made up»`" x"
            don't use --password '«made up»' and don't
            C:/bin/MYSQL.EXE -p«made»
            mysql.txt -pmade
            mysql db; grep -pmade
            (mysql -p«made»)
            """)
    void justWhatIsMarkedIsMasked(String marked) {
        String text = marked.replace('⏎', '\n');
        assertThat(Secrets.common().mask(text.replaceAll("[«»]", ""))).isEqualTo(text.replaceAll("«[^»]*»", "***"));
    }
}
