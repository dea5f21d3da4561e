databaseChangeLog:
  - changeSet:
      id: tables
      author: test
      changes:
        - createTable:
            tableName: customer
            columns:
              - column: {name: id, type: bigint, autoIncrement: true, constraints: {primaryKey: true}}
              - column: {name: name, type: varchar(50), constraints: {nullable: false}}
              - column: {name: active, type: boolean, defaultValueBoolean: true}
              - column: {name: joined, type: datetime, defaultValueComputed: CURRENT_TIMESTAMP}
        - createTable:
            tableName: invoice
            columns:
              - column: {name: id, type: uuid, constraints: {primaryKey: true}}
              - column: {name: customer_id, type: bigint}
              - column: {name: total, type: "decimal(10,2)"}
              - column: {name: scan, type: blob}
        - addForeignKeyConstraint:
            constraintName: invoice_customer
            baseTableName: invoice
            baseColumnNames: customer_id
            referencedTableName: customer
            referencedColumnNames: id
            onDelete: CASCADE
        - createIndex:
            indexName: invoice_by_total
            tableName: invoice
            columns:
              - column: {name: total, descending: true}
  - changeSet:
      id: rows
      author: test
      changes:
        - insert:
            tableName: customer
            columns:
              - column: {name: name, value: Ada}
              - column: {name: joined, valueDate: "2024-02-29T10:20:30"}
      rollback:
        - delete: {tableName: customer}
  - changeSet:
      id: alterations
      author: test
      preConditions:
        - tableExists: {tableName: customer}
        - indexExists: {indexName: invoice_by_total, tableName: invoice}
        - foreignKeyConstraintExists: {foreignKeyName: invoice_customer, foreignKeyTableName: invoice}
        - not:
            - columnExists: {tableName: customer, columnName: email}
      changes:
        - addColumn:
            tableName: customer
            columns:
              - column: {name: email, type: varchar(100), defaultValue: none}
        - addNotNullConstraint: {tableName: customer, columnName: email}
        - addUniqueConstraint: {tableName: customer, columnNames: email, constraintName: one_email}
        - renameColumn: {tableName: customer, oldColumnName: name, newColumnName: full_name}
        - createView: {viewName: active_customer, selectQuery: select full_name from customer where active}
  - changeSet:
      id: refactorings
      author: test
      changes:
        - createTable:
            tableName: draft
            columns:
              - column: {name: id, type: int, constraints: {nullable: false}}
              - column: {name: code, type: varchar(5)}
              - column: {name: body, type: clob}
              - column: {name: price, type: currency}
        - addPrimaryKey: {tableName: draft, columnNames: id, constraintName: draft_key}
        - createIndex: {indexName: draft_by_code, tableName: draft, columns: [{column: {name: code}}]}
        - dropIndex: {indexName: draft_by_code, tableName: draft}
        - modifyDataType: {tableName: draft, columnName: code, newDataType: varchar(10)}
        - addDefaultValue: {tableName: draft, columnName: code, defaultValue: new}
        - dropDefaultValue: {tableName: draft, columnName: code}
        - dropNotNullConstraint: {tableName: draft, columnName: body}
        - dropColumn: {tableName: draft, columnName: body}
        - renameTable: {oldTableName: draft, newTableName: article}
        - createSequence: {sequenceName: ticket, startValue: 10, incrementBy: 5}
        - dropSequence: {sequenceName: ticket}
      rollback:
        - dropTable: {tableName: article}
