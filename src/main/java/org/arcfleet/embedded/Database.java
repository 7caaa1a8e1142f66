package org.arcfleet.embedded;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.arcfleet.common.BadInputException;

/** How to reach a PostgreSQL database. An empty user or password is left to the URL. */
public record Database(String url, String user, String password) {
    public Connection connect() throws SQLException {
        var properties = new Properties();
        if (!user.isEmpty()) {
            properties.put("user", user);
        }
        if (!password.isEmpty()) {
            properties.put("password", password);
        }
        return driver().connect(url, properties);
    }

    private Driver driver() {
        try {
            return DriverManager.getDriver(url);
        } catch (SQLException noDriver) {
            throw new BadInputException(
                    "the database URL must have the form jdbc:postgresql://HOST:PORT/DATABASE", noDriver);
        }
    }

    /** The URL without its parameters, which may hold a password. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "");
    }
}
